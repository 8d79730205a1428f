"""Where each fitting sits in the network: the legs that it takes, and the defaults that `auto_fittings` adds."""
