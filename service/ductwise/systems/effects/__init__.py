"""What acts on the air in a system. `effect.py` says what an effect is, and `registry.py` lists them."""
