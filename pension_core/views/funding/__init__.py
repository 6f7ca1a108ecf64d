"""What does each funding policy cost, and when? (Costrell and McGee 2020)"""
