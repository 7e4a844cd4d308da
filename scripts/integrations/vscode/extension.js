// Starts `xrefctl lsp`. It is offered every file, since the server knows which it can read.
const vscode = require('vscode');
const {LanguageClient} = require('vscode-languageclient/node');

let client;

exports.activate = () => {
  const command = vscode.workspace.getConfiguration('xref').get('path');
  client = new LanguageClient('xref', 'xref', {command, args: ['lsp']},
                              {documentSelector: [{scheme: 'file'}]});
  return client.start();
};

exports.deactivate = () => client?.stop();
