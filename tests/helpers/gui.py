"""Real mouse and key events, and answers to modal dialogs."""

import os
import time

from qgis.core import QgsApplication, QgsPointXY, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QEvent, QMetaObject, QPoint, QPointF, Qt, QTimer
from qgis.PyQt.QtGui import QMouseEvent
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QFileDialog, QLineEdit

LEFT, RIGHT, NONE = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton, Qt.MouseButton.NoButton
PLAIN = Qt.KeyboardModifier.NoModifier


def add_layer(path, name):
    layer = (QgsRasterLayer if path.endswith(".tif") else QgsVectorLayer)(path, name)
    return QgsProject.instance().addMapLayer(layer)


def settle(until=lambda: True, ms=30):
    deadline = time.monotonic() + 400
    for _ in range(5):  # One timer starts the next, and a busy machine may spend a whole wait on the first.
        QTest.qWait(ms // 5)
    while not until():
        assert time.monotonic() < deadline
        QTest.qWait(20)
    QgsApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


def screen(canvas, place):
    point = canvas.getCoordinateTransform().transform(QgsPointXY(*place))
    return QPoint(round(point.x()), round(point.y()))


def move(widget, at, buttons=NONE):
    QApplication.sendEvent(widget, QMouseEvent(QEvent.Type.MouseMove, QPointF(at), NONE, buttons, PLAIN))
    settle()


def click(canvas, place, button=LEFT):
    QTest.mouseClick(canvas.viewport(), button, PLAIN, screen(canvas, place))
    settle()


def drag(canvas, start, end):
    start, end = screen(canvas, start), screen(canvas, end)
    move(canvas.viewport(), start)
    QTest.mousePress(canvas.viewport(), LEFT, PLAIN, start)
    move(canvas.viewport(), (start + end) / 2, LEFT)
    move(canvas.viewport(), end, LEFT)
    QTest.mouseRelease(canvas.viewport(), LEFT, PLAIN, end)
    settle()


def press(widget, keys):
    QApplication.setActiveWindow(widget.window())
    widget.setFocus()
    QTest.keySequence(widget, keys)
    settle()


def answer(*replies):
    """Reply to the next modal dialogs: a path for a file dialog, a standard button for a message box."""

    def reply():
        dialog = QApplication.activeModalWidget()
        if dialog is None:
            QTimer.singleShot(20, reply)
            return
        if len(replies) > 1:
            answer(*replies[1:])
        if isinstance(dialog, QFileDialog):
            dialog.findChild(QLineEdit, "fileNameEdit").setText(os.path.abspath(replies[0]))
            QMetaObject.invokeMethod(dialog, "accept")
        else:
            dialog.button(replies[0]).click()

    QTimer.singleShot(20, reply)
