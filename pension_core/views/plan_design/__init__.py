"""What would a different formula cost? (Costrell 2020)"""
