"""The last step of a survey: overviews, compression, styles and the project."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from ....algorithms.errors import ThermoError
from ....algorithms.translation import tr
from ....geodata.formats.survey_folder import PROJECTS
from ....geodata.rasters.packing import add_overviews, compress
from ....geodata.staging import write_text
from ....geodata.vectors.stored_styles import store_style
from ...layer_group import LayerGroup
from ...main_thread import on_main_thread
from ...run import Run
from .context import context_members
from .members import trench_members, with_context
from .project import fill, is_our_style, is_ours_to_write, new_project, save, sealed_style, style_of
from .steps import Steps

_PATIENCE_S = 2
"""The main thread is the safer place for a project, but a script that waits for this task never frees it."""


def pack_rasters(run: Run, steps: Steps) -> None:
    paths, compressed = steps.rasters(), run.flag("COMPRESS")

    def pack(path: str) -> None:
        add_overviews(path, run.check_cancelled)
        if compressed:
            compress(path, steps.scratch(f"compressed_{Path(path).name}"), lambda: run.cancelled)

    run.close_files()
    try:
        for number, _ in enumerate(run.map(pack, paths), 1):
            run.progress(number / len(paths))
    except ThermoError:
        run.check_cancelled()  # GDAL reports that as a failure to write.
        raise


def write_styles_and_project(run: Run, folder: Path, group: LayerGroup) -> None:
    """The project also has the trenches and the context, which the user's own project has already."""
    every = with_context([*trench_members(folder), *group.members], context_members(run, folder))
    members = [replace(each, path=run.staging.current(each.path)) for each in every]
    run.close_files()
    staged_group, path = LayerGroup(group.name, members), folder / PROJECTS[0]
    staged = run.staging.stage(str(path)) if is_ours_to_write(path) else None
    if staged is None:
        run.info(tr("You have changed the project “{name}”, so it is left as it is.", name=path.name))
    styles: list[str] = []

    def build() -> None:
        with new_project() as project:
            styles.extend(map(style_of, fill(project, staged_group)))
            if staged:
                save(project, staged_group, staged)

    if not on_main_thread(build, _PATIENCE_S, lambda: run.cancelled):
        run.check_cancelled()
        build()
    for member, style in zip(members, styles):
        final = folder / Path(member.path).name
        if Path(member.path) == final:  # It is not of this run.
            continue
        if final.suffix == ".gpkg":
            store_style(member.path, style, final)
        elif is_our_style(final.with_suffix(".qml")):
            write_text(run.staging.stage(str(final.with_suffix(".qml"))), sealed_style(style))
