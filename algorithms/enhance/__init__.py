"""Making faint marks visible. Images are 2-D float arrays with NaN for nodata."""
