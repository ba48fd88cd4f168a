package wick

func Trim() {}
