package program

// Imports lists the packages that a completion may need beyond those of its block.
var Imports = []string{"fmt", "reflect", "sort", "strings"}

// showSource is added to a completion that prints values. The verb %#v would not do, since it prints a pointer or an
// error as an address.
const showSource = `
func show(values ...interface{}) {
	// Prints values much as a comment would give them.
	var spell func(v reflect.Value, depth int) string
	spell = func(v reflect.Value, depth int) string {
		if !v.IsValid() || v.Kind() >= reflect.Chan && v.Kind() <= reflect.Ptr && v.Kind() != reflect.Map && v.IsNil() {
			return "nil"
		}
		if v.CanInterface() {
			switch value := v.Interface().(type) {
			case error:
				return fmt.Sprintf("error(%q)", value)
			case fmt.Stringer:
				return value.String()
			}
		}
		name, items := strings.NewReplacer("main.", "", "interface {}", "any", " {}", "{}").Replace(v.Type().String()), []string{}
		switch kind := v.Kind(); {
		case depth > 8 || kind == reflect.Chan || kind == reflect.Func:
			return name
		case kind == reflect.String:
			return fmt.Sprintf("%q", v)
		case kind == reflect.Interface:
			return spell(v.Elem(), depth)
		case kind == reflect.Ptr:
			return "&" + spell(v.Elem(), depth+1)
		case (kind == reflect.Slice || kind == reflect.Map) && v.IsNil():
			return name + "(nil)"
		case kind == reflect.Slice || kind == reflect.Array:
			for i := 0; i < v.Len(); i++ {
				items = append(items, spell(v.Index(i), depth+1))
			}
		case kind == reflect.Map:
			for _, key := range v.MapKeys() {
				items = append(items, spell(key, depth+1)+": "+spell(v.MapIndex(key), depth+1))
			}
			sort.Strings(items)
		case kind == reflect.Struct:
			for i := 0; i < v.NumField(); i++ {
				items = append(items, v.Type().Field(i).Name+": "+spell(v.Field(i), depth+1))
			}
		default:
			return fmt.Sprint(v)
		}
		if depth > 0 {
			name = ""
		}
		return name + "{" + strings.Join(items, ", ") + "}"
	}
	var texts []string
	for _, value := range values {
		texts = append(texts, spell(reflect.ValueOf(value), 0))
	}
	fmt.Println(strings.Join(texts, ", "))
}
`
