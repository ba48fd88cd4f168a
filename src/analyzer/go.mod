module docproof.invalid/analyzer

go 1.19
