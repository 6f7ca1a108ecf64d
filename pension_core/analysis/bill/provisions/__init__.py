"""One file for each kind of provision. scenario/bill_keys.py gives their terms keys."""
