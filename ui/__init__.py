"""The interactive tools. They collect input and call the same core and algorithms as a model does."""
