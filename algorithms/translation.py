"""Translation of users' messages, for code that may not import Qt."""

from __future__ import annotations

from collections.abc import Callable

_translate: Callable[[str], str] = str


def set_translator(translate: Callable[[str], str]) -> None:
    """Send every later call of `tr` through `translate`."""
    global _translate
    _translate = translate


def tr(text: str, /, **values: object) -> str:
    """Translate `text`, then fill its `{fields}`. Braces inside the values stay as they are."""
    translated = _translate(text)
    return translated.format(**values) if values else translated
