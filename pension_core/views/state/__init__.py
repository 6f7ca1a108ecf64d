"""What does the state owe and pay, and how does it compare?"""
