"""How a sampling method is declared, and how it is prepared."""
