type <person> -> <animate>
type <animate> -> <object>
type <animate food> -> false
type <animate tool> -> false
type <dog> -> <animate>
type <object room> -> false
type <pizza> -> <food>
type <food> -> <object>
type <food tool> -> false
type <fork> -> <tool>
type <tool> -> <object>
type <kitchen> -> <room>
type <eating> -> <event>
type <eating> -> actor: <animate>
type <eating> -> theme: <food>
type <eating motion> -> false
type <walking> -> <motion>
type <motion> -> <event>
type <motion> -> actor: <animate>
type <motion> -> mover = actor
