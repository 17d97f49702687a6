# Draws each shader of job.json on a rectangle in a viewport of its own, and hands the pictures to the page.
extends Node


func add_viewport(entry: Dictionary) -> SubViewport:
	var material := ShaderMaterial.new()
	material.shader = Shader.new()
	material.shader.code = entry.code
	for uniform: String in entry.changed:
		material.set_shader_parameter(uniform, entry.changed[uniform])

	var rectangle := ColorRect.new()
	rectangle.size = Vector2(entry.width, entry.height)
	rectangle.material = material

	var viewport := SubViewport.new()
	viewport.size = rectangle.size
	viewport.disable_3d = true
	viewport.transparent_bg = true
	viewport.add_child(rectangle)
	add_child(viewport)
	return viewport


func picture_of(viewport: SubViewport) -> Dictionary:
	var image := viewport.get_texture().get_image()
	image.convert(Image.FORMAT_RGBA8)
	image.flip_y()
	return {"pixels": Array(image.get_data())}


func _ready() -> void:
	var job: Array = JSON.parse_string(FileAccess.get_file_as_string("res://job.json"))
	# TIME is the sum of the frames' steps, so with the clock stopped only the step below moves it.
	Engine.time_scale = 0
	var viewports := job.map(add_viewport)
	await get_tree().process_frame
	await get_tree().process_frame

	for viewport: SubViewport in viewports:
		viewport.render_target_update_mode = SubViewport.UPDATE_ONCE
	RenderingServer.force_draw(false, job[0].time)
	JavaScriptBridge.get_interface("window").finish(JSON.stringify(viewports.map(picture_of)))
