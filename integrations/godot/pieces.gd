@tool
extends Node3D
## Attach this to the parent of a broken model's pieces. Each is then carved from where it lies at the start, and keeps
## that pattern when it flies off.

@export var material: ShaderMaterial = preload("{{name}}.tres")
## The materials of other parts, by the names that the model has for them.
@export var part_materials: Dictionary = { {{partMaterials}}}
## Leaves the surfaces alone whose materials have any other name.
@export var keeps_own_materials: bool = {{#keepsOwn}}true{{/keepsOwn}}{{^keepsOwn}}false{{/keepsOwn}}

# The server does not hold on to the materials that it is shown in the editor.
var _previews: Array[ShaderMaterial] = []


func _ready() -> void:
	for piece in find_children("*", "MeshInstance3D", true, false):
		pin(piece)


## Call this for a piece that is made later, before it moves.
func pin(piece: MeshInstance3D) -> void:
	_carve(piece, global_transform.affine_inverse() * piece.global_transform, material)


## Call this for a fragment that has just been cut from a piece, wherever that piece is by now. Both must be in the tree.
func inherit(fragment: MeshInstance3D, parent: MeshInstance3D) -> void:
	if not parent.has_meta("solid"):
		pin(fragment)
		return
	var solid: ShaderMaterial = parent.get_meta("solid")
	var rest: Transform3D = parent.get_meta("solid_rest")
	_carve(fragment, rest * parent.global_transform.affine_inverse() * fragment.global_transform, solid)


func _carve(piece: MeshInstance3D, rest: Transform3D, usual: ShaderMaterial) -> void:
	if piece.mesh == null:
		return
	var chosen: ShaderMaterial = usual
	for surface in piece.mesh.get_surface_count():
		var before: Material = piece.get_active_material(surface)
		var title: String = before.resource_name if before else ""
		if keeps_own_materials and before and title != "{{name}}" and not part_materials.has(title):
			continue
		chosen = part_materials.get(title, material if title == "{{name}}" else usual)
		var own: ShaderMaterial = chosen.duplicate()
		own.set_shader_parameter("rest_transform", rest)
		if Engine.is_editor_hint():
			# An override on the node would be saved with the scene.
			_previews.append(own)
			RenderingServer.instance_set_surface_override_material(piece.get_instance(), surface, own.get_rid())
		else:
			piece.set_surface_override_material(surface, own)
	if not Engine.is_editor_hint():
		piece.material_override = null
		piece.set_meta("solid", chosen)
		piece.set_meta("solid_rest", rest)
