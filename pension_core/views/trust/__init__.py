"""Can I trust this?"""
