"""Line scanners and swaths: where each pixel lies, and the image laid on a map from that."""
