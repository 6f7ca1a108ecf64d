"""Who pays for whom? (Costrell and McGee 2017)"""
