"""Where uniforms come from: every kind of `random_state`."""
