"""How do we compare?"""
