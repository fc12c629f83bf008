"""Reading a printed map."""

import re
import subprocess

import numpy as np


def printed_names(path):
    """The box of each mark's name in a PDF: left, top, right and bottom in millimetres."""
    page = subprocess.run(["pdftotext", "-bbox", path, "-"], check=True, capture_output=True, text=True).stdout
    words = re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">([AU]\d{3})<', page)
    return {word[4]: np.array(word[:4], float) * 25.4 / 72 for word in words}
