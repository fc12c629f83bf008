"""Merges the texts of the source into the .ts files in i18n/, and compiles each to its .qm."""

from __future__ import annotations

import argparse
import ast
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from string import Formatter
from xml.etree import ElementTree as ET

ROOT = Path(__file__).resolve().parent.parent
CONTEXT = "ThermoProspect"
PACKAGES = ("algorithms", "geodata", "processing_provider", "reports", "ui")


class TranslationError(Exception):
    """Something that whoever runs the script has to put right."""


def source_texts(root: Path) -> list[str]:
    """Every text given to `tr`, once, in an order that does not depend on where it stands."""
    texts = set()
    for path in [*root.glob("*.py"), *(path for package in PACKAGES for path in (root / package).rglob("*.py"))]:
        for node in ast.walk(ast.parse(path.read_bytes(), str(path))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", getattr(node.func, "attr", "")) == "tr":
                text = node.args[0] if node.args else None
                if not (isinstance(text, ast.Constant) and isinstance(text.value, str)):
                    raise TranslationError(f"{path}, line {node.lineno}: tr needs a literal text.")
                texts.add(text.value)
    return sorted(texts)


def fields(text: str) -> set[tuple[str, str | None, str | None]]:
    """The name, format and conversion of each `{field}`."""
    return {(name, spec, conversion) for _, name, spec, conversion in Formatter().parse(text) if name is not None}


def keeps_fields(source: str, translation: str) -> bool:
    try:
        return fields(translation) == fields(source)
    except ValueError:
        return False


def read_catalogue(path: Path, language: str) -> ET.Element:
    if not path.exists():
        return ET.Element("TS", version="2.1", language=language, sourcelanguage="en")
    try:
        return ET.parse(path).getroot()  # noqa: S314 (a file of this repository)
    except ET.ParseError as error:
        raise TranslationError(f"{path} is not well-formed XML: {error}") from error


def merge(catalogue: ET.Element, texts: list[str]) -> list[str]:
    """Leave one message for each text, with what translators wrote in it. Returns the unfinished texts."""
    known = {message.findtext("source"): message for message in catalogue.iter("message")}
    for old in catalogue.findall("context"):
        catalogue.remove(old)
    context = ET.SubElement(catalogue, "context")
    ET.SubElement(context, "name").text = CONTEXT
    unfinished = []
    for text in texts:
        message = known.get(text)
        if message is None:
            message = ET.Element("message")
            ET.SubElement(message, "source").text = text
        translation = message.find("translation")
        if translation is None:
            translation = ET.SubElement(message, "translation")
        words = translation.text or ""
        # A wrong field would raise an error in front of the user, so the English is shown until it is mended.
        if translation.get("type") or not words.strip() or not keeps_fields(text, words):
            translation.set("type", "unfinished")
            unfinished.append(text)
        context.append(message)
    return unfinished


def write_catalogue(path: Path, catalogue: ET.Element) -> None:
    ET.indent(catalogue)
    body = ET.tostring(catalogue, encoding="unicode", short_empty_elements=False)
    path.write_bytes(f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n{body}\n'.encode())


def compile_catalogue(path: Path) -> None:
    # Debian's /usr/bin/lrelease is only a chooser, which may be missing or point at no Qt.
    search = os.pathsep.join(["/usr/lib/qt5/bin", "/usr/lib/qt6/bin", os.environ.get("PATH", os.defpath)])
    program = shutil.which("lrelease", path=search) or shutil.which("lrelease-qt5")
    if program is None:
        raise TranslationError("Compiling needs lrelease, from Qt's Linguist tools.")
    if subprocess.run([program, "-silent", "-nounfinished", path, "-qm", path.with_suffix(".qm")]).returncode:
        raise TranslationError(f"lrelease could not compile {path}.")


def update(root: Path, language: str | None = None) -> None:
    """Bring one language up to date, starting it if it is new, or else all of them."""
    if language is not None and not re.fullmatch(r"[a-z]{2,3}(_[A-Z][a-z]{3})?(_[A-Z]{2})?", language):
        raise TranslationError(f"“{language}” is not a language code such as de, pt_BR or zh_Hans.")
    folder, texts = root / "i18n", source_texts(root)
    present = sorted(path.stem.partition("_")[2] for path in folder.glob("thermoprospect_*.ts"))
    for code in [language] if language else present:
        path = folder / f"thermoprospect_{code}.ts"
        catalogue = read_catalogue(path, code)
        before = {
            message.findtext("source", ""): message.findtext("translation") for message in catalogue.iter("message")
        }
        unfinished = merge(catalogue, texts)
        write_catalogue(path, catalogue)
        compile_catalogue(path)
        # A reworded text is a new one, and its old translation is the best start.
        for text in sorted(before.keys() - texts):
            print(f"Dropped: {text!r}" + (f"\n    was: {before[text]!r}" if before[text] else ""))
        for text in unfinished:
            draft = before.get(text)
            print(f"{'Wrong fields' if draft and not keeps_fields(text, draft) else 'Unfinished'}: {text!r}")
        print(f"{path.name}: {len(texts) - len(unfinished)} of {len(texts)} texts are translated.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="scripts/translate", description=__doc__)
    parser.add_argument("language", nargs="?", help="a code such as de or pt_BR; by default every language in i18n/")
    try:
        update(ROOT, parser.parse_args().language)
    except TranslationError as error:
        sys.exit(str(error))
