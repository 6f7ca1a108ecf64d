"""Is 80 percent enough? (Costrell 2016)"""
