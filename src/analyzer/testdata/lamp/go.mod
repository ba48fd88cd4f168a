module example.com/lamp/v2

go 1.19
