"""The numerical work behind the builders: scanning, integrating and inverting."""
