// The headings that are recognised, in English, Dutch, German and Chinese, and as AGS names them.
// Each name is a pattern for a heading with its spaces, accents and signs taken out.

import type { Vocabulary } from "./tables/headings.ts";

const DEPTH = `depth depths dpth dep diepte tiefe teufe 深度 孔深 testdepth scptdpth stcndpth
  sondeerdiepte sondiertiefe 贯入深度 试验深度 触探深度 测试深度 penetrationdepth 试验点底?深度
  depth(?:bgl|bsf|bml|below(?:ground|surface|seabed|seafloor|mudline)(?:level|surface)?)
  diepte(?:tov|onder)?(?:mv|maaiveld) tiefeu(?:nter)?gok`;

const QT = `qt (?:corrected|corr|total)(?:cone|tip|conetip)(?:res|resistance|stress)?
  tipstresscor correctedqc qccorrected scptqt gecorrigeerdeconusweerstand korrigierterspitzenwiderstand
  修正锥尖阻力`;
export const CORRECTED = "the corrected cone resistance qt";

/** The heading of the top of an interval of depth. */
export const INTERVAL_TOP = /\b(from|top|van|von)\b|^(depth|z)_?(from|top)|顶|起/i;

/** The tests that give su. One that is undrained after consolidation gives c′ and φ′. */
export const UNDRAINED_TEST = new RegExp(
  "^(UC[ST]?|QUT?)\\b|\\bUU[M\\d]?\\b|unconsolidated|unconfined|vane|不固结|无侧限|十字板|" +
    "^(?!.*(consol|effective|pore|\\bC[AI]?U[CEM]?\\b)).*undrained",
  "i",
);

export const SOUNDING_VOCABULARY: Vocabulary = {
  needs: [["depth", "coneResistance"]],
  quantities: {
    depth: {
      label: "depth",
      dimension: "length",
      senses: [
        { names: "penetrationlength penetration sondeerlengte sondierlange sondierlaenge" },
        { names: DEPTH },
        { names: "correcteddepth depthcorrected gecorrigeerdediepte korrigiertetiefe z" },
        { names: "h d length lengte" },
        {
          names:
            "elevation elev level niveau peil hoogte hohe kote 标高 高程 (?:diepte|depth)(?:tov)?nap",
          kind: "level",
        },
        {
          names:
            "(?:depth|z|diepte|tiefe)?(?:to|bottom|base|tot|bis) (?:to|bottom|base)depth 底深度? 终止深度",
          kind: "interval",
          wholeOnly: true,
        },
      ],
    },
    coneResistance: {
      label: "cone resistance",
      dimension: "stress",
      senses: [
        {
          names: `qc cone tip (?:cone|tip|conetip|point|conepenetration)(?:res|resistance)
            (?:cone|tip)(?:stress|pressure|bearing)(?:unc)? scptres stcnres
            conus conusweerstand conuswaarden? puntweerstand puntdruk
            spitzendruck spitzenwiderstand sondierspitzenwiderstand sondierwiderstand
            锥尖阻力 锥头阻力 锥尖 端阻力? 锥尖阻`,
        },
        { names: QT, kind: CORRECTED, isMeant: (heading) => /\bq ?t\b/i.test(heading) },
        { names: "ps 比贯入阻力", kind: "the specific penetration resistance ps" },
      ],
    },
    sleeveFriction: {
      label: "sleeve friction",
      dimension: "stress",
      senses: [
        {
          names: `fs sleeve (?:sleeve|local|side|skin|unitsleeve)(?:fric|friction|resistance|stress)
            frictionsleeve scptfres stcnfres kleef (?:plaatselijke|lokale)(?:wrijving|kleef)
            wrijvingsweerstand mantelwrijving (?:lokale)?mantelreibung
            侧摩阻力? 侧壁摩阻力 侧壁摩擦力 侧壁阻力 侧阻力?`,
        },
        { names: "friction fric wrijving reibung 摩阻力" },
      ],
    },
    correctedResistance: {
      label: "corrected cone resistance",
      dimension: "stress",
      auxiliary: true,
      senses: [{ names: QT, wholeOnly: true }],
    },
    porePressure: {
      label: "pore pressure",
      dimension: "stress",
      auxiliary: true,
      senses: [
        {
          names:
            "u2 pore2 pwp2 scptpwp2 (?:shoulder)?pore(?:water)?pressureu?2 waterspanningu2 porenwasserdrucku2",
          wholeOnly: true,
        },
        {
          names:
            "u pwp pore(?:water)?pressure waterspanning porenwasserdruck pwdruck 孔隙水压力 孔压",
          wholeOnly: true,
        },
      ],
    },
    easting: {
      label: "easting",
      dimension: "length",
      auxiliary: true,
      senses: [{ names: "easting east x xcoordinate rechtswert", wholeOnly: true }],
    },
    northing: {
      label: "northing",
      dimension: "length",
      auxiliary: true,
      senses: [{ names: "northing north y ycoordinate hochwert", wholeOnly: true }],
    },
    groundLevel: {
      label: "ground level",
      dimension: "length",
      auxiliary: true,
      senses: [{
        names: "(?:ground|surface)(?:level|elevation) 孔口[标高][高程]",
        wholeOnly: true,
      }],
    },
    name: {
      label: "name of the sounding",
      senses: [
        {
          names: `locaid holeid pointid 孔号 孔编号 钻孔编号 勘探点编号
            (?:sounding|cptu?|location|borehole|hole|sondering|sondierung)(?:id|no|nr|number|nummer|name|naam)?`,
        },
        { names: "test(?:id|no|name|number)? name naam id 编号" },
      ],
    },
  },
};

export const LABORATORY_VOCABULARY: Vocabulary = {
  needs: [["cohesion"], ["frictionAngle"]],
  quantities: {
    cohesion: {
      label: "cohesion",
      dimension: "stress",
      senses: [
        {
          names: `c coh ceff cprime (?:effective|peak)?cohesion(?:intercept)? shbgpcoh tregcoh
            (?:effectieve)?cohesie (?:effektive)?kohae?sion (?:有效)?[黏粘内凝]聚力`,
        },
        {
          names: `su cu undrained(?:shear)?strength undrainedcohesion tritcu 不排水抗剪强度
            ongedraineerdeschuifsterkte undrai?niertescherfestigkeit undrai?niertekohae?sion`,
          kind: "undrained",
          // In capitals, CU is the consolidated undrained test, which gives effective strengths.
          isMeant: (heading) =>
            /\b([Cc] ?u|[Ss] ?[Uu])\b/.test(heading) || UNDRAINED_TEST.test(heading),
        },
      ],
    },
    frictionAngle: {
      label: "friction angle",
      dimension: "angle",
      senses: [{
        names: `φ ø ф phi fi phieff phiprime friction shbgphi tregphi
          (?:effective|peak)?(?:internal)?frictionangle angleof(?:internal)?friction
          angleofshearingresistance (?:effectieve)?wrijvingshoek hoekvaninwendigewrijving
          (?:effektiver|innerer)?reibungswinkel (?:有效)?内?摩擦角`,
      }],
    },
    unitWeight: {
      label: "unit weight",
      dimension: "unitWeight",
      senses: [
        {
          names: `γ gamma (?:bulk|total|wet|natural)?unitweight (?:nat)?volume?gewicht
            volumiekgewicht (?:feucht)?wichte (?:天然)?[重容]度 (?:天然)?容重`,
        },
        {
          names: "ρ rho (?:bulk|wet|natural)?density dichtheid (?:feucht)?dichte (?:天然|湿)?密度",
        },
      ],
    },
    depth: {
      label: "depth",
      dimension: "length",
      senses: [
        { names: `${DEPTH} specdpth sampledepth monsterdiepte entnahmetiefe 取样深度 取土深度 z` },
        { names: "samptop depthfrom topdepth depthtop from top" },
      ],
    },
    test: {
      label: "type of test",
      auxiliary: true,
      senses: [{
        names: "test testtype typeoftest testmethod type method proef versuch 试验方法 试验类型",
      }],
    },
    layer: {
      label: "layer",
      senses: [
        {
          names: `(?:soil)?(?:layer|stratum|formation)(?:name|no|id)? geologicalunit soilunit
            laag grondlaag schicht bodenschicht 地层 土层 层号 土层名称 地层名称 土层编号`,
        },
        { names: "material soil soiltype grondsoort bodenart 土名 岩土名称 土类" },
      ],
    },
  },
};
