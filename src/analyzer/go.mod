module docproof.invalid/typecheck

go 1.19
