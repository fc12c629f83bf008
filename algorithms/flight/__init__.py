"""From a drone's frames to one level mosaic: choosing, placing, levelling and blending them."""
