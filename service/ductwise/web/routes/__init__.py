"""The views. Each module here has a Flask `blueprint`, which `create_app` finds and registers."""
