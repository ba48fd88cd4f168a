module docproof.invalid/comments

go 1.19
