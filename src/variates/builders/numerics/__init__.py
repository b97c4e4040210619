"""Released import paths. The library itself uses `variates._numerics`, and not these."""
