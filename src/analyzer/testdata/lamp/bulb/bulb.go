package bulb

func Screw() {}
