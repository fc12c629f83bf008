"""From a camera's card to a mosaic. Start reading at `pipeline.make_mosaic`."""
