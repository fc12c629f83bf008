"""The line under the table: what to do next, or how good the fit is."""

from __future__ import annotations

from ...algorithms.translation import tr
from .session import Session
from .views import Views


def status_text(session: Session, views: Views) -> str:
    fit = session.solution.fit if session.solution else None
    if not all(pane.layer for pane in views.panes):
        return tr("Choose a reference and the image to move.")
    if views.prediction():
        return tr(
            "Click the same feature in the other image. Or press R to refine the predicted point, or Enter to "
            "accept it. Esc cancels."
        )
    if views.pending:
        return tr("Click the same feature on the other side. Esc cancels.")
    if fit and fit.rmse is not None:
        return tr(
            "{count} pairs. {model}: cross-validation error {rmse:.2f} px.",
            count=len(fit.errors),
            model=fit.label,
            rmse=fit.rmse,
        )
    if fit:
        return tr("{model} needs all of the pairs, so its error is unknown. Add another pair.", model=fit.label)
    return session.problem or tr("Click a feature on one side, then on the other. Drag to pan, scroll to zoom.")
