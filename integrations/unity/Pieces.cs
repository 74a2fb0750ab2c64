using System;
using UnityEngine;

/// Add this to the parent of a broken model's pieces. Each is then carved from where it lies at the start, and keeps
/// that pattern when it flies off.
[ExecuteAlways]
public class {{pieces}} : MonoBehaviour
{
    // Each takes the place of the model's material of its name.
{{fields}}
    [Tooltip("Leaves the materials alone that have any other name.")]
    public bool keepsOwnMaterials = {{#replacesOwn}}false{{/replacesOwn}}{{^replacesOwn}}true{{/replacesOwn}};

    static readonly string[] RestRows = { "_RestX", "_RestY", "_RestZ" };

    void Awake()
    {
        foreach (Renderer piece in GetComponentsInChildren<Renderer>(true))
        {
            piece.sharedMaterials = Array.ConvertAll(piece.sharedMaterials, SolidFor);
            Pin(piece);
        }
    }

    /// Call this for a piece that is made later, before it moves.
    public void Pin(Renderer piece)
    {
        SetRest(piece, transform.worldToLocalMatrix * piece.transform.localToWorldMatrix);
    }

    /// Call this for a fragment that has just been cut from a piece, wherever that piece is by now.
    public static void Inherit(Renderer fragment, Renderer parent)
    {
        var values = new MaterialPropertyBlock();
        parent.GetPropertyBlock(values);
        Matrix4x4 rest = Matrix4x4.identity;
        for (int row = 0; row < 3; ++row)
            if (values.HasVector(RestRows[row])) rest.SetRow(row, values.GetVector(RestRows[row]));
        SetRest(fragment, rest * parent.transform.worldToLocalMatrix * fragment.transform.localToWorldMatrix);
    }

    static void SetRest(Renderer piece, Matrix4x4 rest)
    {
        var values = new MaterialPropertyBlock();
        piece.GetPropertyBlock(values);
        for (int row = 0; row < 3; ++row) values.SetVector(RestRows[row], rest.GetRow(row));
        piece.SetPropertyBlock(values);
    }

    Material SolidFor(Material own)
    {
        if (own != null && own.HasProperty(RestRows[0])) return own;
        foreach (Material solid in new[] { {{fieldNames}} })
            if (own != null && solid != null && solid.name == own.name) return solid;
        return keepsOwnMaterials || material0 == null ? own : material0;
    }
}
