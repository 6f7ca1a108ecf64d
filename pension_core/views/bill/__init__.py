"""What would this bill cost?"""
