"""Framebuffers and renderbuffers: attachments, draw buffers, clears and blits."""

from dataclasses import dataclass, field

from . import binding, control, names, probes, textures
from .names import Names
from .program import Program, Story
from .state import DRAW_FRAMEBUFFER, FRAMEBUFFER, READ_FRAMEBUFFER, Object
from .textures import ARRAY, CUBE, FLAT, VOLUME, Texture

SIZE = 8
RENDERBUFFER = "GL_RENDERBUFFER"
FIRST_COLOR = "GL_COLOR_ATTACHMENT0"

DEPTH_FORMATS = {
    "GL_DEPTH_COMPONENT24": "GL_DEPTH_ATTACHMENT",
    "GL_DEPTH24_STENCIL8": "GL_DEPTH_STENCIL_ATTACHMENT",
}


@dataclass(eq=False)
class Framebuffer(Object):
    kind: str = "Framebuffer"
    colors: dict[str, Object] = field(default_factory=dict)  # In draw buffer order.
    depth: tuple[str, Object] | None = None


def _make_renderbuffer(p: Program, held: Names, internal_format: str) -> Object:
    made = Object("Renderbuffer")
    held.hold(made)
    with control.creation(p, made):
        names.generate(p, made)
        with binding.editing(p, RENDERBUFFER, made):
            p.call("glRenderbufferStorage", RENDERBUFFER, internal_format, SIZE, SIZE)
    return made


def _make_color(p: Program, held: Names) -> Object:
    if p.chance(0.3):
        return _make_renderbuffer(p, held, "GL_RGBA8")
    target = p.pick(FLAT, FLAT, FLAT, CUBE, ARRAY, VOLUME)
    texture = Texture(target=target, width=SIZE, height=SIZE, immutable=p.chance(0.5))
    textures.create(p, held, texture)
    return texture


def _attach(p: Program, target: str, point: str, image: Object) -> None:
    name = p.name(image)
    if not isinstance(image, Texture):
        p.call("glFramebufferRenderbuffer", target, point, RENDERBUFFER, name)
    elif image.target in (ARRAY, VOLUME):
        layer = p.random.randrange(textures.DEPTH)
        p.call("glFramebufferTextureLayer", target, point, name, 0, layer)
    elif image.target == CUBE:
        face = p.pick(*textures.FACES, f"{textures.FACES[0]} + quality % 6")
        p.call("glFramebufferTexture2D", target, point, face, name, 0)
    elif p.chance(0.25):
        p.call("glFramebufferTexture", target, point, name, 0)
    else:
        p.call("glFramebufferTexture2D", target, point, FLAT, name, 0)


def _check(p: Program, target: str) -> None:
    status = f"glCheckFramebufferStatus({target})"
    if p.chance(0.5):
        variable = p.fresh("status")
        p.line(f"const GLenum {variable} = {status};")
        status = variable
    with p.block(f"if ({status} != GL_FRAMEBUFFER_COMPLETE)"):
        p.call("puts", '"incomplete framebuffer"')


def _build(p: Program, framebuffer: Framebuffer) -> None:
    target = p.pick(FRAMEBUFFER, FRAMEBUFFER, DRAW_FRAMEBUFFER)
    points = list(framebuffer.colors)
    names.generate(p, framebuffer)
    with binding.editing(p, target, framebuffer):
        for point, image in framebuffer.colors.items():
            _attach(p, target, point, image)
        if framebuffer.depth:
            _attach(p, target, *framebuffer.depth)
        if len(points) > 1:
            listed = p.fresh("drawBuffers")
            p.line(f"const GLenum {listed}[] = {{{', '.join(points)}}};")
            p.call("glDrawBuffers", len(points), listed)
        elif points != [FIRST_COLOR]:
            p.call("glDrawBuffer", points[0])
        _check(p, target)


def _clear(p: Program, framebuffer: Framebuffer) -> None:
    if p.chance(0.3):
        p.call("glClearColor", *(f"0.{p.random.randint(1, 9)}f" for _ in "rgba"))
        mask = "GL_COLOR_BUFFER_BIT"
        if framebuffer.depth:
            p.call("glClearDepthf", "0.5f")
            mask += " | GL_DEPTH_BUFFER_BIT"
        p.call("glClear", mask)
        return
    for index in range(len(framebuffer.colors)):
        p.call("glClearBufferfv", "GL_COLOR", index, f"(const GLfloat *){p.data()}")
    if framebuffer.depth and "STENCIL" in framebuffer.depth[0]:
        p.call("glClearBufferfi", "GL_DEPTH_STENCIL", 0, "0.5f", 0)
    elif framebuffer.depth:
        depth = p.fresh("depth")
        p.line(f"const GLfloat {depth} = 0.5f;")
        p.call("glClearBufferfv", "GL_DEPTH", 0, f"&{depth}")


def _paint(p: Program, framebuffer: Framebuffer) -> None:
    """Clear the attachments, then draw over a part of them."""
    target = p.pick(FRAMEBUFFER, DRAW_FRAMEBUFFER)
    with control.step(p, "render"), binding.editing(p, target, framebuffer):
        _clear(p, framebuffer)
        if p.chance(0.2) and not framebuffer.depth:
            return
        p.call("glViewport", 1, 1, SIZE - 2, SIZE - 3)
        probes.use(p, "paint")
        shade = f"0.{p.random.randint(10, 99)}f"
        p.call("glUniform1f", probes.uniform("paint", "shade"), shade)
        if framebuffer.depth:
            p.call("glEnable", "GL_DEPTH_TEST")
        probes.cover_viewport(p)
        if framebuffer.depth:
            p.call("glDisable", "GL_DEPTH_TEST")


def _show(p: Program, framebuffer: Framebuffer) -> None:
    for point, image in framebuffer.colors.items():
        if isinstance(image, Texture):
            textures.show(p, image.target, image)
            if p.chance(0.75):
                continue
        with control.drawing(p):
            probes.next_tile(p)
            with binding.editing(p, READ_FRAMEBUFFER, framebuffer):
                if list(framebuffer.colors) != [FIRST_COLOR]:
                    p.call("glReadBuffer", point)
                regions = (0, 0, SIZE, SIZE, "tileX", "tileY", "tileX + 16", "tileY + 16")
                p.call("glBlitFramebuffer", *regions, "GL_COLOR_BUFFER_BIT", "GL_NEAREST")


def _reattach(p: Program, held: Names, framebuffer: Framebuffer) -> None:
    point = p.pick(*framebuffer.colors)
    image = framebuffer.colors[point]
    if not isinstance(image, Texture) or image.target == FLAT:
        image = framebuffer.colors[point] = _make_color(p, held)
    target = p.pick(FRAMEBUFFER, FRAMEBUFFER, DRAW_FRAMEBUFFER, READ_FRAMEBUFFER)
    with control.step(p, "reattach"), binding.editing(p, target, framebuffer):
        _attach(p, target, point, image)
        _check(p, target)


def framebuffer_story(p: Program) -> Story:
    held, framebuffer = Names(p), Framebuffer()
    for number in p.pick([0], [0], [0], [1], [0, 1], [1, 0]):
        framebuffer.colors[f"GL_COLOR_ATTACHMENT{number}"] = _make_color(p, held)
        yield
    if p.chance(0.4):
        depth_format, point = p.pick(*DEPTH_FORMATS.items())
        framebuffer.depth = (point, _make_renderbuffer(p, held, depth_format))
    held.hold(framebuffer)
    with control.creation(p, framebuffer):
        _build(p, framebuffer)
    for edit in range(p.pick(1, 1, 2)):
        if edit:
            _reattach(p, held, framebuffer)
        yield
        _paint(p, framebuffer)
        yield
        _show(p, framebuffer)
        yield
    held.release()
