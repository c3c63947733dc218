// Start

for (const section of document.querySelectorAll("section")) section.hidden = false;
byId("loads").hidden = !vertices.length;
byId("slice").max = SLICES - 1;
document.querySelector("[data-key=marginal]").hidden = !manyCopies;

byId("slice").oninput = showSlice;
byId("equal").onchange = drawPictures;
byId("find-vertex").oninput = listVertices;
byId("vertex").onchange = drawLoad;
for (const plot of document.querySelectorAll(".plot")) plot.onpointerdown = plot.onpointermove = pointAt;
matchMedia("(prefers-color-scheme: dark)").onchange = drawPictures;
new ResizeObserver(() => {
  if (byId("spans").clientWidth !== drawnWidth) requestAnimationFrame(drawPictures);
}).observe(byId("spans"));

if (people) startTable(byId("people"), people, personRow, "person");
else byId("people").remove();
if (trace) startTrace();
else byId("trace").remove();
startTable(byId("edges"), edges, edgeRow, "edge");
listVertices();
drawPictures();
