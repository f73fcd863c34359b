"""The exchange of generated values with ACE. Run it by scripts/exchange-with-ace."""
