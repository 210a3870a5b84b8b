// Bundles a small JupyterLab into dist/, laid out as jupyterlab_server expects.
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');
const { dependencies } = require('./package.json');

const dist = path.join(__dirname, 'dist');
const extensions = Object.keys(dependencies).filter(name => name.endsWith('-extension'));
const folder = name => path.join(__dirname, 'node_modules', name);
const manifest = name => require(path.join(folder(name), 'package.json'));

const entry = `
import { JupyterLab } from '@jupyterlab/application';
${extensions.map((name, i) => `import plugins${i} from '${name}';`).join('\n')}
${extensions.filter(name => manifest(name).styleModule).map(name => `import '${name}/${manifest(name).styleModule}';`).join('\n')}
const lab = window.jupyterapp = new JupyterLab();
lab.registerPlugins([${extensions.map((_, i) => `plugins${i}`)}].flat().filter(plugin => !plugin.id.endsWith(':announcements')));
lab.start();`;

const page = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>JupyterLab</title>
<script id="jupyter-config-data" type="application/json">{{ dict(page_config, baseUrl=base_url, wsUrl=ws_url) | tojson }}</script>
<link rel="stylesheet" href="{{ page_config.fullStaticUrl }}/lab.css">
<script defer src="{{ page_config.fullStaticUrl }}/lab.js"></script>
</head>
<body class="jp-ThemedContainer"></body>
</html>`;

fs.rmSync(dist, { recursive: true, force: true });
esbuild.buildSync({
  stdin: { contents: entry, resolveDir: __dirname },
  outfile: path.join(dist, 'static', 'lab.js'),
  bundle: true,
  define: { global: 'globalThis' },
  // One style sheet uses webpack's ~ prefix.
  alias: { '~react-toastify': 'react-toastify' },
  // Only diagrams in Markdown would load these.
  external: ['mermaid', '@mermaid-js/layout-elk'],
  loader: { '.svg': 'text', '.raw.css': 'text', '.png': 'dataurl', '.woff2': 'file', '.woff': 'file', '.ttf': 'file', '.eot': 'file' },
});
fs.writeFileSync(path.join(dist, 'static', 'index.html'), page);

for (const name of extensions) {
  const { schemaDir, themePath } = manifest(name).jupyterlab;
  if (schemaDir) {
    fs.cpSync(path.join(folder(name), schemaDir), path.join(dist, 'schemas', name), { recursive: true });
  }
  if (themePath) {
    const outfile = path.join(dist, 'themes', name, 'index.css');
    esbuild.buildSync({ entryPoints: [path.join(folder(name), themePath)], outfile, bundle: true });
  }
}
