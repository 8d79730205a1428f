"""Each module here has `register(app, settings)`, which adds its routes."""
