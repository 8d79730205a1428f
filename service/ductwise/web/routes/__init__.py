"""Each module here has `register(app, settings)` for its routes and `document(spec)` for their contract."""
