"""The whole report as one PDF, from layouts that the user can edit."""
