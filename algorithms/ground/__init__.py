"""Methods that tie the images to the ground."""
