"""What every request passes through. Each concern is a module whose `init_app` adds ordinary Flask hooks."""
