"""How many modes does a distribution have?"""
