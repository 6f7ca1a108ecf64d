"""What if markets disappoint? (Costrell and McGee 2020)"""
