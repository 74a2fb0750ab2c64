    float3 place = float3(Position.x, -Position.z, Position.y) / BlockSize;
    place = float3(dot(place, {{variation0}}), dot(place, {{variation1}}), dot(place, {{variation2}})) + {{origin}};
    place.z = {{filledDepth}};
    return Texture3DSample(Solid, SolidSampler, place).rgb;
