"""Makes the weights of the search's network. See README.md here. Nothing in this folder is part of the plugin."""
