import { read, toSpf, validate } from "../../../src/node/index.js";
import { guid, spf } from "../../support/models.js";

/** SPF records in which `@` stands for a GlobalId made from the record's id, plus `shift`. */
export const withGlobalIds = (records, shift = 0) =>
  records.replace(/^#(\d+)=(\w+)\(@/gm, (_, id, entity) => `#${id}=${entity}('${guid(Number(id) + shift)}'`);

export const modelOf = (records, schema = "IFC4", shift = 0) => read(spf(withGlobalIds(records, shift), schema));

export const errorsIn = async (model, options = {}) =>
  (await validate(await toSpf(model, { validate: false, ...options }))).diagnostics
    .filter(({ severity }) => severity === "error")
    .map(({ message }) => message);

export const MILLIMETRE = "#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);";

/** A project with a context (#5), its origin (#6) and a storey (#12). `units` must define #3, and may define #90 to #99. */
export const project = ({ units = MILLIMETRE, assigned = "#3", map = "2600000.,1200000.,400.,1.,0." } = {}) => `
#1=IFCPROJECT(@,$,'project',$,$,$,$,(#5),#2);
#2=IFCUNITASSIGNMENT((${assigned}));
${units}
#4=IFCCARTESIANPOINT((0.,0.,0.));
#5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#6,$);
#6=IFCAXIS2PLACEMENT3D(#4,$,$);
#7=IFCPROJECTEDCRS('EPSG:2056',$,$,$,$,$,$);
#8=IFCMAPCONVERSION(#5,#7,${map},$);
#10=IFCBUILDING(@,$,'depot',$,$,$,$,$,.ELEMENT.,$,$,$);
#11=IFCRELAGGREGATES(@,$,$,$,#1,(#10));
#12=IFCBUILDINGSTOREY(@,$,'deck',$,$,#13,$,$,.ELEMENT.,$);
#13=IFCLOCALPLACEMENT($,#6);
#14=IFCRELAGGREGATES(@,$,$,$,#10,(#12));`;

/** A valid IFC4 model with one of each kind of dependence. */
export const depot = () =>
  modelOf(`${project()}
#20=IFCWALL(@,$,'partition',$,$,#21,#26,$,$);
#21=IFCLOCALPLACEMENT(#13,#6);
#22=IFCCIRCLEPROFILEDEF(.AREA.,'round',$,150.);
#23=IFCDIRECTION((0.,0.,1.));
#24=IFCEXTRUDEDAREASOLID(#22,$,#23,2400.);
#25=IFCSHAPEREPRESENTATION(#5,'Body','SweptSolid',(#24));
#26=IFCPRODUCTDEFINITIONSHAPE($,$,(#25));
#27=IFCPROPERTYSINGLEVALUE('Supplier',$,IFCLABEL('mill'),$);
#28=IFCPROFILEPROPERTIES('Stock',$,(#27),#22);
#30=IFCMATERIAL('Larch',$,'wood');
#31=IFCMATERIALLAYER(#30,45.,$,'lining',$,$,$);
#32=IFCMATERIALLAYER($,20.,.T.,$,$,$,$);
#33=IFCMATERIALLAYERSET((#31,#32),'lined',$);
#34=IFCMATERIALLAYERSETUSAGE(#33,.AXIS2.,.POSITIVE.,0.,$);
#35=IFCRELASSOCIATESMATERIAL(@,$,$,$,(#20),#34);
#36=IFCPROPERTYSINGLEVALUE('MassDensity',$,IFCMASSDENSITYMEASURE(590.),$);
#37=IFCMATERIALPROPERTIES('Pset_MaterialCommon',$,(#36),#30);
#38=IFCCLASSIFICATION($,'2',$,'Timbers',$,$,$);
#39=IFCCLASSIFICATIONREFERENCE($,'T7','Softwood',#38,$,$);
#40=IFCEXTERNALREFERENCERELATIONSHIP($,$,#39,(#30));
#41=IFCCOLOURRGB($,0.8,0.6,0.4);
#42=IFCSURFACESTYLESHADING(#41,$);
#43=IFCSURFACESTYLE('tan',.BOTH.,(#42));
#44=IFCSTYLEDITEM($,(#43),$);
#45=IFCSTYLEDREPRESENTATION(#5,'Style','Material',(#44));
#46=IFCMATERIALDEFINITIONREPRESENTATION($,$,(#45),#30);
#50=IFCOPENINGELEMENT(@,$,'hole',$,$,$,$,$,$);
#51=IFCRELVOIDSELEMENT(@,$,$,$,#20,#50);
#52=IFCWINDOW(@,$,'hatch',$,$,$,$,$,$,$,$,$,$);
#53=IFCRELFILLSELEMENT(@,$,$,$,#50,#52);
#54=IFCSPACE(@,$,'store',$,$,$,$,$,.ELEMENT.,$,$);
#55=IFCRELAGGREGATES(@,$,$,$,#12,(#54));
#56=IFCPLANE(#6);
#57=IFCCONNECTIONSURFACEGEOMETRY(#56,$);
#58=IFCRELSPACEBOUNDARY(@,$,$,$,#54,#20,#57,.PHYSICAL.,.INTERNAL.);
#60=IFCFURNITURE(@,$,'crate',$,$,#61,#65,$,$);
#61=IFCLOCALPLACEMENT(#13,#6);
#62=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(9.,0.,0.),(0.,9.,0.)));
#63=IFCTRIANGULATEDFACESET(#62,$,$,((1,2,3)),$);
#64=IFCSHAPEREPRESENTATION(#5,'Body','Tessellation',(#63));
#65=IFCPRODUCTDEFINITIONSHAPE($,$,(#64));
#66=IFCCOLOURRGBLIST(((1.,1.,0.)));
#67=IFCINDEXEDCOLOURMAP(#63,$,#66,(1));
#68=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,$,(#60),#54);
#70=IFCDUCTSEGMENT(@,$,'inlet',$,$,$,$,$,$);
#71=IFCDUCTSEGMENT(@,$,'outlet',$,$,$,$,$,$);
#72=IFCDISTRIBUTIONPORT(@,$,'out',$,$,$,$,$,$,$);
#73=IFCDISTRIBUTIONPORT(@,$,'in',$,$,$,$,$,$,$);
#74=IFCRELNESTS(@,$,$,$,#70,(#72));
#75=IFCRELNESTS(@,$,$,$,#71,(#73));
#76=IFCRELCONNECTSPORTS(@,$,$,$,#72,#73,$);
#77=IFCDISTRIBUTIONSYSTEM(@,$,'air',$,$,$,$);
#78=IFCRELASSIGNSTOGROUP(@,$,$,$,(#70,#71),$,#77);
#80=IFCELEMENTASSEMBLY(@,$,'frame',$,$,$,$,$,$,$);
#81=IFCMEMBER(@,$,'post',$,$,$,$,$,$);
#82=IFCMEMBER(@,$,'rail',$,$,$,$,$,$);
#83=IFCRELAGGREGATES(@,$,$,$,#80,(#81,#82));
#89=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,$,(#20,#52,#70,#71,#80),#12);`);
