#include "render/renderer.h"

#include <QMatrix4x4>
#include <map>
#include <optional>
#include <utility>

#include "core/map_names.h"
#include "render/ground_shadow.h"
#include "render/lighting_textures.h"
#include "render/material_textures.h"

namespace solidtex {
namespace {

void replaceSurface(Replaceable<PaintedSurface>& surface, const std::shared_ptr<const Drawable>& drawable) {
    surface.next = drawable ? std::make_unique<PaintedSurface>(*drawable) : nullptr;
    if (!drawable) surface.current.reset();
}

/// An atlas has no height, so that is shown from the voxels.
PaintedSurface* sharpOrNull(const Replaceable<PaintedSurface>& surface, const View& view) {
    return view.soloMap == maps::height ? nullptr : surface.current.get();
}

/// Empty unless the textures show the map. Voxels have no normals, so their height stands in.
QByteArray soloDefinition(const MaterialTextures& textures, const MaterialTextures& voxels, std::string name) {
    const bool live = textures.kind() == MaterialLevels::Kind::Live;
    if (name == maps::normal && !live && !textures.has(name)) name = maps::height;
    if (!(live ? voxels.has(name) || name == maps::normal : textures.has(name))) return {};
    if (name == maps::emission) return "#define SOLO toSrgb(surface.emission)\n";
    if (name == maps::normal) return "#define SOLO (0.5 + 0.5 * surface.tilt)\n";
    return "#define SOLO vec3(surface." + QByteArray::fromStdString(name) + ")\n";
}

QMatrix4x4 lightFromModelOf(const View& view) {
    QMatrix4x4 matrix;
    matrix.rotate(-float(view.light.turn + (view.light.picture ? 0 : view.camera.heading.turn)), 0, 1, 0);
    return matrix;
}

Vec3 inModel(const Vec3& ofLight, const View& view) {
    const QVector3D direction = lightFromModelOf(view).transposed().mapVector(toQt(ofLight));
    return {direction.x(), direction.y(), direction.z()};
}

}  // namespace

class Renderer::Painter {
public:
    Painter() {
        buildProgram(backdropProgram_, "backdrop.frag");
        buildProgram(hairlineProgram_, "hairline.frag");
        screen_.uploadSquare({}, {0, 0, 1}, 1);
        setSolid(levelsOf(nullptr, true));
        clay_.upload(QDeadlineTimer::Forever);
        upload(QDeadlineTimer::Forever);
    }

    void setSolid(MaterialLevels solid) {
        solid_.next = std::make_unique<MaterialTextures>(std::move(solid));
        isChanging_ = true;
    }

    void setInsides(const Insides& insides) {
        if (underSurface_.set(insides)) refined_.reset();
    }

    void setSharpSurfaces(const SharpSurfaces& surfaces) {
        const SharpSurfaces before = std::exchange(sharpSurfaces_, surfaces);
        isChanging_ = isChanging_ || surfaces != before;
        if (surfaces.live != before.live) {
            live_.next = surfaces.live ? std::make_unique<MaterialTextures>(*surfaces.live) : nullptr;
            if (!surfaces.live) live_.current.reset();
        }
        if (surfaces.model != before.model) replaceSurface(sharpModel_, surfaces.model);
        if (surfaces.cutFace != before.cutFace) replaceSurface(sharpCut_, surfaces.cutFace);
        if (surfaces.further != before.further) listOthers();
    }

    void setLighting(const Lighting& lighting) {
        lighting_.set(lighting);
        lamp_ = lighting.lamp;
        sky_ = lighting.sky;
        refined_.reset();
    }

    bool upload(const QDeadlineTimer& deadline) {
        if (isChanging_) refined_.reset();
        isChanging_ = !(solid_.upload(deadline) && live_.upload(deadline) && sharpCut_.upload(deadline) &&
                        sharpModel_.upload(deadline) && uploadOthers(deadline));
        return !isChanging_;
    }

    void setModel(std::shared_ptr<const Drawable> model) {
        model_ = std::move(model);
        if (!model_->trimmable) surface_.upload(model_->vertices, model_->indices);
        if (!model_->hairlines.empty()) hairlines_.upload(model_->vertices, model_->hairlines);
        isChanging_ = true;
        refined_.reset();
        cutState_.reset();
        tiles_.reset();
        listOthers();
        if (model_->atlas) tiles_.emplace(*model_->atlas).upload();
    }

    double refine(const Scene& scene, QSize size, const QDeadlineTimer& deadline) {
        if (!model_ || !scene.view.lit || !scene.view.soloMap.empty() || sky_.empty()) return 1;
        gl_.glDisable(GL_BLEND);
        updateCut(scene);
        if (!refinement_) refinement_.emplace();
        if (!isRefining(scene, size)) {
            std::vector<Lighting::Lamp> sky = sky_;
            for (Lighting::Lamp& lamp : sky) lamp.direction = inModel(lamp.direction, scene.view);
            refinement_->start(size, std::move(sky), 1.05 * model_->radius * (1 + scene.view.explode));
            refined_ = scene;
        }
        while (refinement_->passesDone() < Refinement::passes &&
               refinement_->preparePass(deadline, shadowCaster(scene.view))) {
            drawCanvas(scene, size, &*refinement_);
            refinement_->addPass(*canvas_);
        }
        return double(refinement_->passesDone()) / Refinement::passes;
    }

    void draw(const Scene& scene, QSize size, GLuint framebuffer) {
        gl_.glDisable(GL_BLEND);  // Newer versions of Qt switch it on before a widget paints.
        if (isRefining(scene, size) && refinement_.value().passesDone() > 0) {
            refinement_.value().mean().bind();
        } else {
            if (model_) updateCut(scene);
            if (model_ && scene.view.lit) updateDepthMaps(scene);
            drawCanvas(scene, size, nullptr);
        }
        gl_.glBindFramebuffer(GL_DRAW_FRAMEBUFFER, framebuffer);
        gl_.glBlitFramebuffer(0, 0, size.width(), size.height(), 0, 0, size.width(), size.height(), GL_COLOR_BUFFER_BIT,
                              GL_NEAREST);
        gl_.glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    }

private:
    /// What the caps and the shadow depend on.
    struct CutState {
        Cutaway cutaway;
        Vec3 trim;
        double explode;

        bool operator==(const CutState&) const = default;
    };

    /// What all the draws of one picture share.
    struct Frame {
        const Scene& scene;
        QMatrix4x4 viewProjection;
        Vec3 eye;
        Refinement* pass;  ///< Null for a draft.
    };

    /// One material as it is drawn.
    struct Brush {
        MaterialTextures& textures;
        const MaterialTextures& voxels;  ///< They tell which maps there are.
        const PlacedMaterial& placed;
        Affine alignment = {};
        bool isOwn = false;  ///< It is one of the model's own materials.
    };

    bool isRefining(const Scene& scene, QSize size) {
        return refinement_ && refined_ == scene && refinement_->mean().size() == size;
    }

    void drawCanvas(const Scene& scene, QSize size, Refinement* pass) {
        constexpr int samples = 4;
        if (!canvas_ || canvas_->size() != size) canvas_ = makeFramebuffer(size, samples);
        canvas_->bind();
        gl_.glViewport(0, 0, size.width(), size.height());
        gl_.glClearColor(0, 0, 0, 0);
        gl_.glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        gl_.glDisable(GL_DEPTH_TEST);
        backdropProgram_.bind();
        backdropProgram_.setUniformValue("viewProjection", QMatrix4x4());
        backdropProgram_.setUniformValue("dark", GLint(scene.view.darkBackdrop));
        if (scene.view.hasBackdrop) screen_.draw();
        if (model_) drawModel(scene, size, pass);
    }

    void listOthers() {
        std::vector<std::shared_ptr<const MaterialLevels>> wanted = sharpSurfaces_.further;
        if (model_)
            for (const auto& [slot, levels] : model_->ownMaterials) wanted.push_back(levels);
        std::erase_if(others_, [&](const auto& entry) { return std::ranges::count(wanted, entry.first) == 0; });
        for (const auto& levels : wanted)
            if (levels) others_.try_emplace(levels, *levels);
    }

    bool uploadOthers(const QDeadlineTimer& deadline) {
        return std::ranges::all_of(others_, [&](auto& entry) { return entry.second.upload(deadline); });
    }

    double groundLevel(const Scene& scene) const {
        double lowest = 0;
        for (const Vec3& centre : model_->centres) lowest = std::min(lowest, explosionAt(centre, scene.view.explode).y);
        return lowest - model_->size.y / 2;
    }

    void updateCut(const Scene& scene) {
        const CutState state{scene.cutaway, scene.trim, scene.view.explode};
        const std::optional<CutState> before = std::exchange(cutState_, state);
        if (before == state) return;
        // This reach holds a unit model whose pieces stand well apart.
        depthMaps_.forgetModel(1.15);
        if (!before || before->cutaway != state.cutaway || before->trim != state.trim) {
            const Drawable cube = model_->trimmable ? trimmedCube(*model_, scene.trim) : Drawable();
            const Drawable& model = model_->trimmable ? cube : *model_;
            if (model.trimmable) surface_.upload(model.vertices, model.indices);
            cut_.reset();
            if (scene.cutaway.depth > 0) cut_ = cutThrough(model, scene.cutaway, Monitor());
            if (cut_) cutFace_.upload(cut_->caps.vertices, cut_->caps.indices);
        }
        shadow_.update(groundLevel(scene), [&](QOpenGLShaderProgram& program) {
            program.setUniformValue("explode", float(scene.view.explode));
            drawClipped(program, [&] { surface_.draw(); });
        });
    }

    DrawModel shadowCaster(const View& view) {
        return [this, explode = float(view.explode)](QOpenGLShaderProgram& program) {
            program.setUniformValue("explode", explode);
            drawClipped(program, [&] { surface_.draw(); });
            if (cut_) cutFace_.draw();
        };
    }

    /// They are in the order that shaders/self_shadow.glsl has.
    void updateDepthMaps(const Scene& scene) {
        const Vec3 toEye = scene.view.camera.heading.forward();
        depthMaps_.update(0, inModel(lamp_.direction, scene.view), shadowCaster(scene.view));
        depthMaps_.update(1, toEye, shadowCaster(scene.view));
        if (std::ranges::any_of(scene.materials, [](const auto& one) { return one.material.finish.translucency > 0; }))
            depthMaps_.update(2, toEye * -1, shadowCaster(scene.view));
    }

    void drawClipped(QOpenGLShaderProgram& program, const std::function<void()>& draw) {
        if (!cut_) return draw();
        // The margin keeps a face that lies in the cut from fighting with the cap.
        constexpr double margin = 1e-5;
        program.setUniformValue("cutPlane", QVector4D(-toQt(cut_->plane.normal), float(cut_->plane.offset - margin)));
        gl_.glEnable(GL_CLIP_DISTANCE0);
        draw();
        gl_.glDisable(GL_CLIP_DISTANCE0);
        // Mesa's software driver goes on clipping by the plane even now.
        program.setUniformValue("cutPlane", QVector4D());
    }

    void drawModel(const Scene& scene, QSize size, Refinement* pass) {
        const Camera& camera = scene.view.camera;
        const double radius = radiusOf(*model_, scene.view);
        const double distance = camera.distance(radius);
        const Vec3 eye = camera.target + camera.heading.forward() * distance;
        const double depth = dot(eye, camera.heading.forward());
        constexpr double sceneRadius = 2;
        const double nearest = std::max(depth - sceneRadius, distance / 100);
        const double halfPixel = camera.span(radius) / 2 * nearest / distance / std::min(size.width(), size.height());
        const auto halfWidth = float(halfPixel * size.width());
        const auto halfHeight = float(halfPixel * size.height());
        QMatrix4x4 viewProjection;
        if (const Vec2 jitter = pass ? pass->jitter() : Vec2(); pass)
            viewProjection.translate(float(2 * jitter.x / size.width()), float(2 * jitter.y / size.height()));
        viewProjection.frustum(-halfWidth, halfWidth, -halfHeight, halfHeight, float(nearest),
                               float(std::max(depth, nearest) + sceneRadius));
        viewProjection.lookAt(toQt(eye), toQt(camera.target), toQt(camera.heading.up()));

        // The lamps are too few for the dark just under a model, so a refined picture keeps some of the draft's shadow.
        const float darkness = scene.view.darkBackdrop ? 0.8F : 0.6F;
        if (scene.view.lit) shadow_.draw(viewProjection, pass ? 0.45F * darkness : darkness, nullptr);
        if (pass) shadow_.draw(viewProjection, darkness, pass);
        gl_.glEnable(GL_DEPTH_TEST);
        const Frame frame{scene, viewProjection, eye, pass};
        if (tiles_) return drawPass(frame, {*tiles_, *solid_.current, scene.main()}, false, [&] { surface_.draw(); });
        const auto drawSurface = [&](const Replaceable<PaintedSurface>& painted, TriangleBuffer& buffer,
                                     std::span<const DrawBatch> batches, bool isCap) {
            if (PaintedSurface* sharp = sharpOrNull(painted, scene.view))
                return drawPass(frame, {sharp->textures, *solid_.current, scene.main()}, isCap,
                                [&] { sharp->triangles.draw(); });
            for (const DrawBatch& batch : batches) drawBatch(frame, buffer, batch, isCap);
        };
        if (cut_) drawSurface(sharpCut_, cutFace_, cut_->caps.batches, true);
        drawSurface(sharpModel_, surface_, model_->batches, false);
        if (!model_->hairlines.empty() && scene.view.explode == 0)
            drawHairlines(frame, radius / camera.zoom / std::min(size.width(), size.height()));
    }

    /// The lines are drawn a few pixels nearer to the eye, so that the faces beside them do not cover them.
    void drawHairlines(const Frame& frame, double pixelWidth) {
        QMatrix4x4 nearer = frame.viewProjection;
        nearer.translate(toQt(frame.scene.view.camera.heading.forward() * (5 * pixelWidth)));
        hairlineProgram_.bind();
        hairlineProgram_.setUniformValue("viewProjection", nearer);
        drawClipped(hairlineProgram_, [&] { hairlines_.drawLines(); });
    }

    MaterialTextures& otherOrClay(const std::shared_ptr<const MaterialLevels>& levels) {
        const auto found = others_.find(levels);
        return found != others_.end() && found->second.isUploaded() ? found->second : clay_;
    }

    /// The drawable may be that of a scene a moment ago, which had more materials.
    Brush brushFor(const Scene& scene, std::uint32_t claddingIndex, std::int32_t ownSlot) {
        static const PlacedMaterial plain;
        const auto& [material, alignment] = model_->dressing.claddings[claddingIndex];
        if (material == 0)
            return {live_.current ? *live_.current : *solid_.current, *solid_.current, scene.main(), alignment};
        if (material >= scene.materials.size()) return {clay_, clay_, plain};
        if (scene.materials[material].keepsOwn) {
            MaterialTextures& own =
                model_->ownMaterials.contains(ownSlot) ? otherOrClay(model_->ownMaterials.at(ownSlot)) : clay_;
            return {own, own, plain, {}, true};
        }
        MaterialTextures& textures =
            material <= sharpSurfaces_.further.size() ? otherOrClay(sharpSurfaces_.further[material - 1]) : clay_;
        return {textures, textures, scene.materials[material], alignment};
    }

    void drawBatch(const Frame& frame, TriangleBuffer& buffer, const DrawBatch& batch, bool isCap) {
        const auto draw = [&] { buffer.draw(batch); };
        drawPass(frame, brushFor(frame.scene, batch.cladding, batch.ownSlot), isCap, draw, batch.kind,
                 batch.hasRim ? "#define RIM_SIDE -1\n" : "");
        if (batch.hasRim) {
            const std::uint32_t skin = model_->dressing.skin.value();
            const bool own = skin < frame.scene.materials.size() && frame.scene.materials[skin].keepsOwn;
            drawPass(frame, brushFor(frame.scene, skin, Corner::none), isCap, draw,
                     batch.kind == FaceKind::Worn ? FaceKind::Outer : std::min(batch.kind, FaceKind::Torn),
                     own ? "#define RIM_SIDE 1\n#define OWN_RIM\n" : "#define RIM_SIDE 1\n");
        }
        const std::optional<std::size_t> growth = frame.scene.overgrowth();
        if (!growth || *growth >= model_->dressing.claddings.size() || !model_->isWeathered || !isWeathered(batch.kind))
            return;
        gl_.glEnable(GL_BLEND);
        gl_.glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
        gl_.glDepthFunc(GL_LEQUAL);
        drawPass(frame, brushFor(frame.scene, std::uint32_t(*growth), Corner::none), isCap, draw, FaceKind::Outer,
                 "#define OVERGROWTH\n");
        gl_.glDepthFunc(GL_LESS);
        gl_.glDisable(GL_BLEND);
    }

    void drawPass(const Frame& frame, const Brush& brush, bool isCap, const std::function<void()>& draw,
                  FaceKind kind = FaceKind::Outer, const QByteArray& rim = {}) {
        const double coat = tiles_ ? 0 : brush.placed.material.finish.coatOn(isCap ? FaceKind::Inner : kind);
        QOpenGLShaderProgram& program =
            useMaterial(frame, brush, coat,
                        rim + (isFresh(kind) ? "#define FRESH\n" : "") +
                            (model_->isWeathered && isWeathered(kind) ? "#define WEATHERED\n" : ""));
        const std::optional<Vec3>& blow = frame.scene.fracture.blow;
        const bool marksBlow = frame.scene.view.marks == Marks::Blow && blow &&
                               (frame.scene.fracture.breaks() || frame.scene.wear.ruin > 0);
        program.setUniformValue("blow",
                                marksBlow ? QVector4D(toQt(toUnitModel(*blow, model_->modelBounds)), 1) : QVector4D());
        program.setUniformValue("showsDabs", frame.scene.view.marks == Marks::Dabs ? 1.0F : 0.0F);
        program.setUniformValue("dirtiness", float(frame.scene.wear.dirt));
        program.setUniformValue("overgrowth", float(frame.scene.wear.overgrowth));
        program.setUniformValue("brokenOpen", kind != FaceKind::Outer ? 1.0F : 0.0F);
        program.setUniformValue("parted", kind == FaceKind::Parted ? 1.0F : 0.0F);
        program.setUniformValue("blockVoxels", float(brush.placed.material.voxels ? brush.placed.material.size() : 1));
        program.setUniformValue("dimming",
                                cut_ && !isCap ? float(std::min(1.0, 10 * frame.scene.cutaway.depth)) : 0.0F);
        if (isCap)
            draw();
        else
            drawClipped(program, draw);
    }

    QOpenGLShaderProgram& useMaterial(const Frame& frame, const Brush& brush, double coat, const QByteArray& rim) {
        const Scene& scene = frame.scene;
        MaterialTextures& textures = brush.textures;
        const PlacedMaterial& placed = brush.placed;
        const bool bringsOwnRelief = brush.voxels.kind() == MaterialLevels::Kind::Atlas || tiles_;
        const double bump =
            placed.material.finish.bump *
            (bringsOwnRelief ? 1 : brush.voxels.summary().reliefShare(placed.material.finish.roughness));
        // A program for each case, since a software driver runs both sides of every branch.
        const QByteArray solo = soloDefinition(textures, brush.voxels, scene.view.soloMap);
        QByteArray definitions = rim + solo + (frame.pass ? frame.pass->code() : depthMaps_.code());
        if (scene.view.lit && solo.isEmpty())
            definitions += "#define LIT\n" + underSurface_.definitionsFor(placed.material, coat);
        const bool voxels = textures.kind() == MaterialLevels::Kind::Voxels;
        if (!brush.voxels.summary().meanRoughness) definitions += "#define PLAIN_ROUGHNESS\n";
        const bool isAdjusted = !tiles_ && !placed.material.adjustments.changeNothing();
        if (isAdjusted) definitions += "#define ADJUSTED\n";
        if (brush.isOwn && rim.isEmpty()) definitions += "#define OWN_MATERIAL\n";
        if (scene.view.marks != Marks::None) definitions += "#define MARKS\n";
        if (bump > 0) definitions += "#define BUMP\n";
        if (voxels && scene.view.sampling == Sampling::Cubic) definitions += "#define CUBIC\n";
        if (tiles_ && scene.view.polycube != PolycubeView::Hidden) definitions += "#define POLYCUBE\n";
        const auto [entry, isNew] = solidPrograms_.try_emplace(definitions + textures.surfaceCode());
        QOpenGLShaderProgram& program = entry->second;
        if (isNew)
            buildProgram(program, "solid.frag", definitions,
                         shaderFile("skin.glsl") + shaderFile("weather.glsl") + shaderFile("under_surface.glsl") +
                             shaderFile(frame.pass ? "sky_shadow.glsl" : "self_shadow.glsl") +
                             shaderFile("live/coat.glsl") + shaderFile("live/adjust.glsl") +
                             shaderFile("live/fresh.glsl") + shaderFile("freshened.glsl") + textures.surfaceCode());
        program.bind();
        textures.bind(program, voxels ? scene.view.sampling : Sampling::Trilinear);
        program.setUniformValue(
            "atlasLayout", toQt({double(model_->tiles.columns), double(model_->tiles.rows), model_->tiles.padding}));
        program.setUniformValue("bump", float(bump));
        program.setUniformValue("viewProjection", frame.viewProjection);
        program.setUniformValue("explode", float(scene.view.explode));
        program.setUniformValue("skinDepth", float(model_->skinDepth / model_->modelBounds.longestSide()));
        const Affine placing = placed.solidFromUnitModel().after(brush.alignment);
        underSurface_.bind(program, placed.material, placing, model_->modelBounds.longestSide());
        program.setUniformValue("coatStrength", float(coat));
        program.setUniformValue("coatRoughness", float(coatRoughness));
        QMatrix4x4 solidFromModel = matrixOf(placing);
        // The cube's faces go through the middles of voxels, so that each shows one slice and not a blend of two.
        if (model_->trimmable && voxels) solidFromModel.scale(1 - 1 / float(std::max(textures.size(), 2)));
        program.setUniformValue("solidFromModel", solidFromModel);
        program.setUniformValue("eye", toQt(frame.eye));
        program.setUniformValue("plainRoughness", float(placed.material.finish.roughness));
        program.setUniformValue("slopeReach", float(slopeReachInVoxels));
        program.setUniformValue("relief", float(reliefInVoxels));
        program.setUniformValue("usualBump", float(defaultBump));
        program.setUniformValue("groundLevel", float(groundLevel(scene)));
        program.setUniformValue("lightFromModel", lightFromModelOf(scene.view));
        program.setUniformValue("toLamp", toQt(inModel(lamp_.direction, scene.view)));
        program.setUniformValue("lampLight", toQt(lamp_.light));
        program.setUniformValue("footprint", frame.pass ? 0.35F : 1.0F);
        program.setUniformValue("hollowShade", frame.pass ? 0.6F : 1.0F);
        if (frame.pass)
            frame.pass->bind(program);
        else
            depthMaps_.bind(program);
        if (isAdjusted) {
            glsl::Uniforms uniforms;
            addUniforms(uniforms, placed.material.adjustments);
            setUniforms(program, uniforms);
        }
        program.setUniformValue("exposure", float(std::exp2(scene.view.light.exposure)));
        lighting_.bind(program);
        return program;
    }

    Gl& gl_ = currentGl();
    std::map<QByteArray, QOpenGLShaderProgram> solidPrograms_;
    QOpenGLShaderProgram backdropProgram_;
    QOpenGLShaderProgram hairlineProgram_;
    Replaceable<MaterialTextures> solid_;
    Replaceable<MaterialTextures> live_;
    std::optional<MaterialTextures> tiles_;
    SharpSurfaces sharpSurfaces_;
    Replaceable<PaintedSurface> sharpModel_;
    Replaceable<PaintedSurface> sharpCut_;
    LightingTextures lighting_;
    Lighting::Lamp lamp_;
    GroundShadow shadow_;
    std::vector<Lighting::Lamp> sky_;
    DepthMaps depthMaps_{3};
    UnderSurface underSurface_;
    std::optional<Refinement> refinement_;
    std::optional<Scene> refined_;  ///< What the refinement is of.
    bool isChanging_ = false;       ///< Something has been set that is not on the card yet.
    TriangleBuffer screen_;
    TriangleBuffer surface_;
    TriangleBuffer cutFace_;
    TriangleBuffer hairlines_;
    std::unique_ptr<QOpenGLFramebufferObject> canvas_;
    std::shared_ptr<const Drawable> model_;
    std::optional<CutState> cutState_;
    std::optional<DrawnCut> cut_;
    MaterialTextures clay_{levelsOf(nullptr, true)};
    /// Of the further materials, and of the model's own.
    std::map<std::shared_ptr<const MaterialLevels>, MaterialTextures> others_;
};

Renderer::Renderer() : painter_(std::make_unique<Painter>()) {}

Renderer::~Renderer() = default;

void Renderer::setSolid(MaterialLevels solid) {
    painter_->setSolid(std::move(solid));
}

void Renderer::setSharpSurfaces(const SharpSurfaces& surfaces) {
    painter_->setSharpSurfaces(surfaces);
}

void Renderer::setLighting(const Lighting& lighting) {
    painter_->setLighting(lighting);
}

bool Renderer::upload(const QDeadlineTimer& deadline) {
    return painter_->upload(deadline);
}

void Renderer::setModel(std::shared_ptr<const Drawable> model) {
    painter_->setModel(std::move(model));
}

void Renderer::setInsides(const Insides& insides) {
    painter_->setInsides(insides);
}

double Renderer::refine(const Scene& scene, QSize size, const QDeadlineTimer& deadline) {
    return painter_->refine(scene, size, deadline);
}

void Renderer::draw(const Scene& scene, QSize size, unsigned framebuffer) {
    painter_->draw(scene, size, framebuffer);
}

QImage Renderer::picture(const Scene& scene, QSize size) {
    const auto target = makeFramebuffer(size, 0);
    draw(scene, size, target->handle());
    return target->toImage().convertToFormat(scene.view.hasBackdrop ? QImage::Format_RGB32 : QImage::Format_ARGB32);
}

}  // namespace solidtex
