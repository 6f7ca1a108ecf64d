"""What if benefits shared the risk? (Novy-Marx and Rauh 2012)"""
