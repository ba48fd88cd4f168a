module docproof.invalid/probe

go 1.19
